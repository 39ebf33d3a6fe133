/** The SCIM 2.0 server, through which a directory keeps accounts and groups. Start at {@code ScimUsers}. */
@NullMarked
package dev.loopdesk.federation.scim;

import org.jspecify.annotations.NullMarked;
