/** Codes from an authenticator app, and recovery codes. Install {@link dev.reinhardt.auth.twofactor.TwoFactorApp}. */
@NullMarked
package dev.reinhardt.auth.twofactor;

import org.jspecify.annotations.NullMarked;
