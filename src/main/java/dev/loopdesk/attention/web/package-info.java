@NullMarked
package dev.loopdesk.attention.web;

import org.jspecify.annotations.NullMarked;
