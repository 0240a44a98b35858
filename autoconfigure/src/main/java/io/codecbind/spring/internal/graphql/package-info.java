/** Decodes the arguments of Spring for GraphQL's controllers, and writes value types as scalars. */
@NullMarked
package io.codecbind.spring.internal.graphql;

import org.jspecify.annotations.NullMarked;
