/** The pages and API routes of {@code report}. They pass requests to its services, which check permissions. */
@NullMarked
package dev.loopdesk.report.web;

import org.jspecify.annotations.NullMarked;
