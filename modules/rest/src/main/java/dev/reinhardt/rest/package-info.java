/** APIs for models: serializers, pagination, view sets and OpenAPI. */
@NullMarked
package dev.reinhardt.rest;

import org.jspecify.annotations.NullMarked;
