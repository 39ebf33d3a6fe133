/** Reads tickets as Zendesk, Freshdesk and Zammad give them. Each has a {@code RemoteDesk}, which calls it through a {@code DeskApi}. */
@NullMarked
package dev.loopdesk.imports.desks;

import org.jspecify.annotations.NullMarked;
