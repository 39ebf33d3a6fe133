/**
 * What an operator uses from outside: metrics, and the commands backup, restore and check. Start at {@code Commands}.
 */
@NullMarked
package dev.loopdesk.operations;

import org.jspecify.annotations.NullMarked;
