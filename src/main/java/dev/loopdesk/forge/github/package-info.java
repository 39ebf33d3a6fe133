/** Implements {@code Forge} for GitHub and GitHub Enterprise Server. */
@NullMarked
package dev.loopdesk.forge.github;

import org.jspecify.annotations.NullMarked;
