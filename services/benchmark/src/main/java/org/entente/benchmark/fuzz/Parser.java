package org.entente.benchmark.fuzz;

import java.util.List;
import java.util.concurrent.Callable;

/**
 * One way in which bytes reach the product.
 *
 * @param seeds makes inputs to start from, of which the first must be accepted
 * @param refusals the exceptions by which it says that an input is bad. Any other is a finding
 */
record Parser(String name, Reader reader, Callable<List<byte[]>> seeds, List<Class<?>> refusals) {
    interface Reader {
        void read(byte[] input) throws Exception;
    }

    Parser(String name, Reader reader, Callable<List<byte[]>> seeds, Class<?>... refusals) {
        this(name, reader, seeds, List.of(refusals));
    }

    /** False if the input is refused. */
    boolean accepts(byte[] input) throws Exception {
        try {
            reader.read(input);
            return true;
        } catch (Exception e) {
            if (refusals.stream().noneMatch(refusal -> refusal.isInstance(e))) {
                throw e;
            }
            return false;
        }
    }
}
