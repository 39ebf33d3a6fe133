/** Implements {@code Forge} for Forgejo and Gitea. */
@NullMarked
package dev.loopdesk.forge.forgejo;

import org.jspecify.annotations.NullMarked;
