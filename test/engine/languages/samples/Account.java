package bank;

import java.util.List;

/**
 * A bank account.
 */
@Entity
public class Account<T> extends Base
    implements Comparable<Account<T>>
{
    public static final int LIMIT = 10;
    private final List<T> entries = load();

    public Account() {}

    /** Moves money. */
    @Override
    @SuppressWarnings({"a",
        "b"})
    public <R> List<R> transfer(Account<T> to,
            long cents) throws IOException {
        if (cents > 0) {
            send(to);
        }
    }

    enum State {
        OPEN(1),
        CLOSED(2);

        int code() { return 1; }
    }

    interface Listener {
        void changed(Account<?> account);
    }

    record Entry(long cents) {}
}
