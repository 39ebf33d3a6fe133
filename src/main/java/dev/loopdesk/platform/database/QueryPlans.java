package dev.loopdesk.platform.database;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * After a few runs PostgreSQL keeps one plan for a statement, whatever its values. That suits a lookup. For a list it
 * is ruinous, since the plan for closed tickets, or for a common word, is not the one for open ones or a rare word.
 */
@Component
public class QueryPlans {

    private final JdbcClient database;

    QueryPlans(JdbcClient database) {
        this.database = database;
    }

    /**
     * Plans each statement anew until the transaction ends. Also turns off parallel workers, which take longer to start
     * than a list query should.
     */
    public void forceCustomPlans() {
        database.sql("set local plan_cache_mode = force_custom_plan; set local max_parallel_workers_per_gather = 0")
                .update();
    }
}
