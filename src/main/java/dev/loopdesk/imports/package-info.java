/**
 * Owns imports of history from files. {@code Imports} is what an admin does, and {@code Importer} works through the
 * rows in the background.
 */
@NullMarked
package dev.loopdesk.imports;

import org.jspecify.annotations.NullMarked;
