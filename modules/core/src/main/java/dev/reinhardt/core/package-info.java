/** Small types that every module shares: apps and their parts, secrets, sizes, signing and escaping. */
@NullMarked
package dev.reinhardt.core;

import org.jspecify.annotations.NullMarked;
