import * as lsp from "vscode-languageclient/node";
import { messageOf } from "./protocol";

/** A language client whose failure to start is one error for its caller, in place of retries and a pile of messages. */
export class Client extends lsp.LanguageClient {
  private hasRun = false;

  constructor(
    private readonly program: lsp.Executable,
    options: lsp.LanguageClientOptions,
  ) {
    super("goodlsp", "goodlsp", program, { ...options, initializationFailedHandler: () => false });
  }

  async launch(): Promise<void> {
    try {
      await this.start();
      this.hasRun = true;
    } catch (error) {
      throw new Error(`${this.program.command} does not answer as a language server (${messageOf(error)})`, {
        cause: error,
      });
    }
  }

  override error(message: string, data?: unknown, showNotification: boolean | "force" = true): void {
    super.error(message, data, this.hasRun && showNotification);
  }

  override createDefaultErrorHandler(maxRestartCount?: number): lsp.ErrorHandler {
    const usual = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (...args) => usual.error(...args),
      closed: () => (this.hasRun ? usual.closed() : { action: lsp.CloseAction.DoNotRestart }),
    };
  }
}
