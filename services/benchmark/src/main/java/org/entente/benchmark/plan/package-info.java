/** What a spec's options do to accuracy: differential privacy, and the kernel. */
@NullMarked
package org.entente.benchmark.plan;

import org.jspecify.annotations.NullMarked;
