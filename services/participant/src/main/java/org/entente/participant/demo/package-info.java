/** Several participants in one JVM, for the demo, the tests and the benchmarks. */
@NullMarked
package org.entente.participant.demo;

import org.jspecify.annotations.NullMarked;
