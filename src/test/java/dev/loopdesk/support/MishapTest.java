package dev.loopdesk.support;

import javax.sql.DataSource;
import org.springframework.beans.factory.annotation.Autowired;

/** A journey on which the database holds or refuses rows. */
public abstract class MishapTest extends ForgeTest {

    protected Mishaps mishaps;

    @Autowired
    void standBy(DataSource pool) {
        mishaps = new Mishaps(pool);
    }
}
