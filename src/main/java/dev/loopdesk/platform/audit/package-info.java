/** Owns the audit log. A service method marked {@code Audited} gets an entry for each call. */
@NullMarked
package dev.loopdesk.platform.audit;

import org.jspecify.annotations.NullMarked;
