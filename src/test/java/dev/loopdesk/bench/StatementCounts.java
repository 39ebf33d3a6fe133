package dev.loopdesk.bench;

import org.springframework.jdbc.core.simple.JdbcClient;

/** What PostgreSQL's pg_stat_statements has counted. Each row of a batch is a write, and idle polling is included. */
record StatementCounts(double reads, double writes) {

    /** It takes effect when PostgreSQL next starts. */
    static void turnOn(JdbcClient database) {
        database.sql("alter system set shared_preload_libraries = 'pg_stat_statements'")
                .update();
        database.sql("create extension pg_stat_statements").update();
    }

    /** For each of the {@code count} things that the work does. */
    static StatementCounts during(JdbcClient database, int count, Runnable work) {
        database.sql("select 1 from pg_stat_statements_reset()")
                .query(Integer.class)
                .single();
        work.run();
        return database.sql("""
        select coalesce(sum(calls) filter (where not writes), 0) / :count as reads,
            coalesce(sum(calls) filter (where writes), 0) / :count as writes
        from (select calls, query ~* '^\\s*(insert|update|delete|with.*\\m(insert|update|delete)\\M)' as writes
            from pg_stat_statements
            where query ~* '^\\s*(select|insert|update|delete|with)' and query !~ 'pg_stat_statements') counted""")
                .param("count", count)
                .query(StatementCounts.class)
                .single();
    }
}
