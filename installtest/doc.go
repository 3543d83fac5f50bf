// Package installtest installs goodlsp as a user would, away from the checkout, and runs it.
// Its tests have the build tag "install", and need what "make release" builds.
package installtest
