package dev.loopdesk.forge;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps the counts in an issue's footer in step with the tickets that share it. */
@Component
public class IssueDemand {

    record Counts(long customers, long companies, long votes) {}

    private static final TaskDescriptor<Void> RECOUNT = TaskDescriptor.of("issue-demand");

    /** A ticket that was merged into a linked one still stands for its customer. */
    private static final String COUNTS = """
      with linked as (select t.* from issue_link l join ticket t on t.id = l.ticket_id where l.issue_id = ?),
      asking as (select * from linked union all select m.* from linked join ticket m
        on m.merged_into = linked.number and m.organization_id = linked.organization_id)
      select count(distinct t.contact_id) as customers, count(distinct c.company_id) as companies,
        coalesce(sum(p.votes), 0) as votes
      from asking t join contact c on c.id = t.contact_id left join post p on p.ticket_id = t.id and p.published
      where t.deleted_at is null and t.resolution is distinct from 'SPAM'""";

    private final IssueLinks links;
    private final Tickets tickets;
    private final IssueBacklog backlog;
    private final JdbcClient database;
    private final BackgroundWork background;
    private final Transactions transactions;

    IssueDemand(
            IssueLinks links,
            Tickets tickets,
            IssueBacklog backlog,
            JdbcClient database,
            BackgroundWork background,
            Transactions transactions) {
        this.links = links;
        this.tickets = tickets;
        this.backlog = backlog;
        this.database = database;
        this.background = background;
        this.transactions = transactions;
    }

    public void recountSoonFor(Ticket ticket) {
        links.findByTicketId(ticket.getId()).flatMap(IssueLink::issueId).ifPresent(this::recountSoon);
    }

    void recountSoon(String issueId) {
        background.queueApart(RECOUNT, issueId);
    }

    @Bean
    Task<Void> demandCounter() {
        return background.repeating(RECOUNT, id -> {
            recount(BackgroundWork.idIn(id));
            return Optional.empty();
        });
    }

    /** Only an issue that Loopdesk made has a footer, which the ticket that it was made for writes. */
    void recount(String issueId) {
        links.makerOf(issueId)
                .ifPresent(ticketId -> transactions.run(() -> {
                    Ticket ticket = tickets.lock(ticketId);
                    String paragraph = paragraphOf(database.sql(COUNTS)
                            .param(issueId)
                            .query(Counts.class)
                            .single());
                    links.findByTicketId(ticketId)
                            .filter(link -> link.issueId().equals(Optional.of(issueId))
                                    && !link.demand().equals(paragraph))
                            .ifPresent(link -> {
                                link.setDemand(paragraph);
                                backlog.votesChanged(ticket);
                            });
                }));
    }

    private static String paragraphOf(Counts counts) {
        return counts.customers() < 2
                ? ""
                : "Customers asking: %d. Companies: %d. Votes: %d.\n\n"
                        .formatted(counts.customers(), counts.companies(), counts.votes());
    }
}
