/**
 * The pages and API for signing in and for accounts, and the filters that authenticate every request. Start at
 * {@code SecurityConfiguration}.
 */
@NullMarked
package dev.loopdesk.identity.web;

import org.jspecify.annotations.NullMarked;
