/**
 * The Model Context Protocol server. {@code McpTools} has the tools, each of which calls the same service as the API.
 */
@NullMarked
package dev.loopdesk.mcp;

import org.jspecify.annotations.NullMarked;
