/** Accounts, passwords, permissions and credentials. Install {@link dev.reinhardt.auth.AuthApp}. */
@NullMarked
package dev.reinhardt.auth;

import org.jspecify.annotations.NullMarked;
