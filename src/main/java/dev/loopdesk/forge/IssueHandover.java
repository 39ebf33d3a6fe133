package dev.loopdesk.forge;

import dev.loopdesk.ticket.IssueState;
import dev.loopdesk.ticket.IssueUpdates;
import dev.loopdesk.ticket.LinkedIssue;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.TicketMerger;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** When a ticket is merged into one that has no issue, its issue moves to that ticket instead of being closed. */
@Component
public class IssueHandover {

    private final IssueLinks links;
    private final ForgeIssues issues;
    private final IssueUpdates issueUpdates;
    private final ApplicationEventPublisher events;

    IssueHandover(IssueLinks links, ForgeIssues issues, IssueUpdates issueUpdates, ApplicationEventPublisher events) {
        this.links = links;
        this.issues = issues;
        this.issueUpdates = issueUpdates;
        this.events = events;
    }

    public void handOver(TicketMerger.Begun merge) {
        Ticket source = merge.source();
        Ticket target = merge.target();
        LinkedIssue issue = source.issue();
        if (issue == null
                || issue.state() != IssueState.OPEN
                || !source.project().getId().equals(target.project().getId())
                || links.findByTicketId(target.getId()).isPresent()) {
            return;
        }
        IssueLink old = links.findByTicketId(source.getId()).orElseThrow();
        var link = new IssueLink(target);
        link.linkTo(issues.findById(old.issueId().orElseThrow()).orElseThrow());
        links.remove(old);
        links.save(link);
        issueUpdates.unlinked(source, merge.cause());
        issueUpdates.linked(target, merge.cause(), issue);
        events.publishEvent(new IssueWork.RetryRequested(source.getId()));
    }
}
