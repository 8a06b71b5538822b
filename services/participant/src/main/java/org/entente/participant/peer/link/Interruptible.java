package org.entente.participant.peer.link;

/** Work that waits, and simply ends if its thread is interrupted. */
@FunctionalInterface
interface Interruptible {
    void run() throws InterruptedException;

    static Runnable task(Interruptible work) {
        return () -> {
            try {
                work.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }
}
