/**
 * Owns accounts, sign-ins, mailed links and second factors. Every way in ends in {@code SignInFlow}; other features
 * look people up through {@code People}.
 */
@NullMarked
package dev.loopdesk.identity;

import org.jspecify.annotations.NullMarked;
