/** Finds out what an uploaded file is, unpacks it, and reads tables from it. Start at {@code ExportFile}. */
@NullMarked
package dev.loopdesk.imports.files;

import org.jspecify.annotations.NullMarked;
