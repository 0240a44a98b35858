/** Does for the tools of an MCP server what the package {@code ai} does for those of a model. */
@NullMarked
package io.codecbind.spring.internal.mcp;

import org.jspecify.annotations.NullMarked;
