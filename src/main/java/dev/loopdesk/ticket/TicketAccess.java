package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Project;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.team.Teams;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Who may see and work on which ticket. */
@Component
public class TicketAccess {

    /** {@link #worksOn} in HQL, for the account {@code a} and the ticket {@code t}. */
    public static final String WORKS_ON = """
            a.role <> USER and (a.role <> STAFF or not t.project.restricted
                or exists (from ProjectAgent g where g.accountId = a.id and g.projectId = t.project.id))""";

    private final Tickets tickets;
    private final Teams teams;

    TicketAccess(Tickets tickets, Teams teams) {
        this.tickets = tickets;
        this.teams = teams;
    }

    public Ticket read(Caller caller, String id) {
        return visibleTo(caller, tickets.get(id));
    }

    public Ticket readForStaff(Caller caller, String id) {
        return workedOnBy(caller, read(caller, id));
    }

    public Ticket readByNumber(Caller caller, String number) {
        return visibleTo(caller, tickets.withNumber(number).orElseThrow(Tickets::missing));
    }

    /** False for a customer, and for staff whose own request went to a project that is closed to them. */
    public boolean worksOn(Caller caller, Ticket ticket) {
        return caller.is(Role.STAFF)
                && (!ticket.project().isRestricted()
                        || teams.roster().mayOpen(caller.id(), caller.role(), ticket.project()));
    }

    /** A warning that names who could newly read a restricted ticket if its text went to that project. */
    public static Optional<String> warningOfMoreReaders(Ticket ticket, Project destination) {
        Project own = ticket.project();
        return !own.isRestricted() || own.getId().equals(destination.getId())
                ? Optional.empty()
                : Optional.of("%s is in the restricted project %s. In %s, %s can read its text, notes and files."
                        .formatted(
                                ticket.number(),
                                own.name(),
                                destination.name(),
                                destination.isRestricted() ? "that project's agents" : "all staff"));
    }

    /** Locks the ticket for a change by its customer or by staff. */
    Ticket lock(Caller caller, String id) {
        Ticket ticket = visibleTo(caller, tickets.lock(id));
        if (ticket.isDeleted()) {
            throw Refused.conflict("ticket_deleted", "%s is deleted. Restore it first.".formatted(ticket.number()));
        }

        return ticket;
    }

    /** Staff who may not work on their own request act on it as its customer. */
    Cause causeBy(Caller caller, Ticket ticket) {
        return worksOn(caller, ticket)
                ? Cause.by(caller)
                : Cause.by(new Actor(caller.id(), caller.name(), Actor.Kind.USER));
    }

    /** Locks the ticket for a change that only staff may make. */
    public Ticket lockForStaff(Caller caller, String id) {
        return workedOnBy(caller, lock(caller, id));
    }

    /** Locks two tickets in id order, which prevents deadlocks. */
    void lockBoth(Caller caller, String id, String otherId) {
        Stream.of(id, otherId).sorted().forEach(each -> lockForStaff(caller, each));
    }

    /** The other ticket that a form or a program names, by its id or its number. */
    Ticket other(Caller caller, Ticket own, @Nullable String idOrNumber) {
        String typed = Text.line(requireNonNullElse(idOrNumber, ""));
        Ticket other = tickets.withNumber(typed)
                .or(() -> tickets.withId(typed))
                .filter(found -> !found.isDeleted() && worksOn(caller, found))
                .orElseThrow(() -> Refused.invalid("target_id", "There is no such ticket."));
        if (other.getId().equals(own.getId())) {
            throw Refused.invalid("target_id", "Name another ticket than this one.");
        }
        return other;
    }

    private Ticket workedOnBy(Caller caller, Ticket ticket) {
        caller.require(Role.STAFF);
        if (!worksOn(caller, ticket)) {
            throw Refused.forbidden("This project is restricted to its agents.");
        }
        return ticket;
    }

    private Ticket visibleTo(Caller caller, Ticket ticket) {
        boolean visible = ticket.isDeleted()
                ? caller.is(Role.ADMIN)
                : caller.id().equals(ticket.customer().id()) || worksOn(caller, ticket);
        if (!visible || !caller.reaches(ticket.project().getId())) {
            throw Tickets.missing();
        }
        return ticket;
    }
}
