package org.entente.benchmark;

/** Marks a picocli command, with a constructor that takes nothing, as a subcommand of {@link Benchmarks}. */
public interface Benchmark {}
