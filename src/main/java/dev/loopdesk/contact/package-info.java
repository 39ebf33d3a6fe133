/** Owns contacts and companies, who are customers whether or not they have an account. Start at {@code Contacts}. */
@NullMarked
package dev.loopdesk.contact;

import org.jspecify.annotations.NullMarked;
