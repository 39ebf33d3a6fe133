/**
 * What all pages and API routes share: errors, forms, limits, JSON rules and the OpenAPI document. Start at
 * {@code Problems} and {@code Form}.
 */
@NullMarked
package dev.loopdesk.platform.web;

import org.jspecify.annotations.NullMarked;
