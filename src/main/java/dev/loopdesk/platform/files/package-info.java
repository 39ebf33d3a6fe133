/** Stores the bytes of files, in a folder or an S3 bucket. Start at {@code FileStore}. */
@NullMarked
package dev.loopdesk.platform.files;

import org.jspecify.annotations.NullMarked;
