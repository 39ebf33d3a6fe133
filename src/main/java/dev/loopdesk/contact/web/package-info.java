/** The pages and API routes of {@code contact}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.contact.web;

import org.jspecify.annotations.NullMarked;
