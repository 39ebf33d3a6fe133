/**
 * Owns what tickets are filed under: projects, categories, statuses, tags and custom fields. Other features read them
 * through cached lookups such as {@code Projects}; the {@code Admin} classes change them.
 */
@NullMarked
package dev.loopdesk.catalog;

import org.jspecify.annotations.NullMarked;
