;;; Edits the state chart with the real server attached.  -*- lexical-binding: t -*-
(require 'cl-lib)

(defun messages ()
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))

(defun wait-for (what condition)
  "Batch mode has no command loop and is never idle, so this stands in for both."
  (cl-loop repeat 600
           do (run-hooks 'post-command-hook)
           (eglot--signal-textDocument/didChange)
           (flymake-start)
           (accept-process-output nil 0.1)
           when (funcall condition) return t
           finally (error "Waited in vain for %s: %S" what (messages))))

(defun wait-for-message (pattern)
  (wait-for pattern (lambda () (cl-some (lambda (text) (string-match-p pattern text)) (messages)))))

(defun visit (name)
  (find-file name)
  (run-hooks 'post-command-hook)
  (wait-for "the server" #'eglot-managed-p))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (backward-char))

(visit "statechart.er")

;; A mistake is marked where it stands, also behind a character of two UTF-16 units.
(goto-char (point-max))
(insert "/* 😀 */ entity state isA xorBlb;\n")
(wait-for-message "did you mean")
(let ((found (car (flymake-diagnostics))))
  (cl-assert (equal (buffer-substring (flymake-diagnostic-beg found) (flymake-diagnostic-end found)) "xorBlb") t))

;; Comments are known as such.
(cl-assert (nth 4 (save-excursion (go-to "😀") (syntax-ppss))))
(cl-assert (nth 4 (save-excursion (go-to "// A state") (syntax-ppss))))
(cl-assert (not (nth 4 (save-excursion (go-to "entity state") (syntax-ppss)))))

;; A quick fix mends it.
(go-to "xorBlb")
(cl-letf ((last-nonmenu-event ?a)
          ((symbol-function 'completing-read) (lambda (&rest _) "Change to \"xorBlob\"")))
  (call-interactively #'eglot-code-actions))
(wait-for "the diagnostic to go" (lambda () (null (messages))))

(goto-char (point-max))
(insert "entity initial isA elem")
(completion-at-point)
(cl-assert (looking-back "isA elementaryBlob" nil))
(insert ";\n")

(go-to "entity xorBlob")
(let (shown)
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
  (wait-for "the hover" (lambda () shown))
  (cl-assert (string-match-p "xorBlob isA blob" shown) t))

;; Eglot shows no related places, so a violation names its constraint's place in the message.
(visit "statechart.tgraph")
(goto-char (point-max))
(insert "leaf: elementaryBlob { name = \"leaf\" };   D -contains-> leaf;\n")
(wait-for-message "D breaks refinement.*\nstatechart.gral:[0-9]+: ")
(save-excursion
  (insert "D -cont")
  (completion-at-point)
  (cl-assert (looking-back "D -contains\\(-> ?\\)?" nil))
  (delete-region (line-beginning-position) (point)))
(eglot-format-buffer)
(cl-assert (not (string-match-p ";   D" (buffer-string))))
(eglot--signal-textDocument/didChange)

(go-to "leaf: elementaryBlob")
(call-interactively #'xref-find-definitions)
(cl-assert (and (equal (buffer-name) "statechart.er") (looking-at "elementaryBlob isA")))

;; A rename reaches a file that was not open.
(let ((eglot-confirm-server-initiated-edits nil))
  (cl-letf (((symbol-function 'y-or-n-p) #'always))
    (eglot-rename "atom")))
(visit "statechart.gral")
(go-to "q : atom")

;; The manual's setting reaches the server, and a lower one takes its place.
(cl-assert (plist-get (eglot--workspace-configuration-plist (eglot-current-server)) :goodlsp))
(setq-default eglot-workspace-configuration '(:goodlsp (:budget 7)))
(eglot-signal-didChangeConfiguration (eglot-current-server))
(goto-char (point-max))
(insert "constraint slow: forall a, b, c, d : transition @ a.priority * b.priority + c.priority * d.priority > 0;\n")
(eglot--signal-textDocument/didChange)
(visit "statechart.tgraph")
(wait-for-message "limit of 7 steps")

(eglot-shutdown (eglot-current-server))
