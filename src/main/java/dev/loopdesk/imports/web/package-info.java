/** The pages and API routes of {@code imports}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.imports.web;

import org.jspecify.annotations.NullMarked;
