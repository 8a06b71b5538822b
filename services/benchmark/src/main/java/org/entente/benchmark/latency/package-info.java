/** How long a session and a round take over real connections. */
@NullMarked
package org.entente.benchmark.latency;

import org.jspecify.annotations.NullMarked;
