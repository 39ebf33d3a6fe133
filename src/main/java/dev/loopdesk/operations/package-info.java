/**
 * What an operator uses from outside: metrics, and the commands backup, restore and check. Also the export and
 * deletion of one organization. Start at {@code Commands}.
 */
@NullMarked
package dev.loopdesk.operations;

import org.jspecify.annotations.NullMarked;
