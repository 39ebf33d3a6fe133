/**
 * Owns WebAssembly plugins. {@code PluginRuns} queues events for them, and {@code PluginRunner} runs each in the
 * {@code Sandbox}.
 */
@NullMarked
package dev.loopdesk.plugin;

import org.jspecify.annotations.NullMarked;
