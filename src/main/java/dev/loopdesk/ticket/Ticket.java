package dev.loopdesk.ticket;

import dev.loopdesk.catalog.Category;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.State;
import dev.loopdesk.catalog.Status;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.database.Owned;
import dev.loopdesk.sla.SlaClock;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The record of one request. Only {@link TicketSteps}, which the process model calls, moves it between states. */
@Entity
public class Ticket extends Owned {

    private String number;

    @ManyToOne(optional = false)
    private Project project;

    private Filing filing;
    private Origin origin = new Origin();

    @ManyToOne(optional = false)
    private Status status;

    @Enumerated(EnumType.STRING)
    private State state;

    @Enumerated(EnumType.STRING)
    private Priority priority;

    private String subject;
    private String description;
    private Customer customer;
    private String contactId;
    private boolean anonymous;
    private List<String> watcherIds = List.of();
    private @Nullable String assigneeId;
    private @Nullable String followsNumber;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private @Nullable String formKey;

    @Enumerated(EnumType.STRING)
    private @Nullable Resolution resolution;

    private @Nullable String resolutionNotes;
    private @Nullable LinkedIssue issue;
    private SlaClock sla;
    private Turn turn = new Turn();
    private Fix fix = new Fix();
    private @Nullable Instant firstResponseAt;
    private @Nullable Instant resolvedAt;
    private @Nullable Instant reopenUntil;
    private @Nullable Instant closedAt;
    private @Nullable Rating rating;

    /** The number of the ticket that this one was merged into. */
    private @Nullable String mergedInto;

    private @Nullable Instant deletedAt;

    @JdbcTypeCode(SqlTypes.JSON)
    private @Nullable Stuck stuck;

    private transient boolean justMade;

    /** Counts the edits, so that one made from an older reading can be refused. */
    private int version;

    private Instant createdAt;
    private Instant updatedAt;

    protected Ticket() {}

    Ticket(String number, TicketRequest request, String contactId, Status status, Instant now) {
        this.number = number;
        this.project = request.project();
        this.filing = request.filing();
        this.contactId = contactId;
        this.priority = request.priority();
        this.subject = SecretLinks.removeFrom(request.subject());
        this.description = SecretLinks.removeFrom(request.description());
        this.customer = request.customer();
        this.anonymous = request.anonymous();
        this.followsNumber = request.followsNumber();
        this.formKey = request.formKey();
        this.status = status;
        this.state = status.state();
        this.sla = new SlaClock(now);
        this.justMade = true;
        this.createdAt = now;
        this.updatedAt = now;
        turn.settle(state, false, now);
    }

    void enter(Status next, Instant now) {
        boolean wasFinished = state.isFinished();
        status = next;
        state = next.state();
        closedAt = state == State.CLOSED ? now : null;
        turn.entered(state, now);
        fix.entered(state, wasFinished);
        if (wasFinished && !state.isFinished()) {
            resolution = null;
            resolutionNotes = null;
            resolvedAt = null;
            reopenUntil = null;
        }
    }

    void finishAs(Resolution outcome, Instant now, Duration reopenWindow) {
        resolution = outcome;
        resolvedAt = now;
        reopenUntil = now.plus(reopenWindow);
        if (resolutionNotes != null) {
            respond(now);
        }
    }

    /** Takes over what another help desk recorded. Its SLA clock starts only now. */
    void continueFrom(Status next, FormerTicket former, Instant now) {
        FormerTicket.Times times = former.times();
        enter(next, times.closedOr(now));
        createdAt = justMade || times.created() != null ? times.createdOr(now) : createdAt;
        turn = new Turn();
        sla = new SlaClock(now);
        resolution = state.isFinished() ? former.standing().resolution() : null;
        resolvedAt = state.isFinished() ? times.resolvedOr(now) : null;
        reopenUntil = null;
    }

    void setResolutionNotes(@Nullable String notes) {
        resolutionNotes = notes == null ? null : SecretLinks.removeFrom(notes);
    }

    void respond(Instant when) {
        if (firstResponseAt == null || when.isBefore(firstResponseAt)) {
            firstResponseAt = when;
            sla.responded();
        }
    }

    void setStatusWithinState(Status sameState) {
        status = sameState;
    }

    void reword(String newSubject, String newDescription) {
        if (!newDescription.equals(description)) {
            origin.dropFoldedText();
        }
        subject = SecretLinks.removeFrom(newSubject);
        description = SecretLinks.removeFrom(newDescription);
    }

    void belongTo(String accountId) {
        customer = new Customer(accountId, customer.name(), customer.email());
    }

    void handTo(Customer other, String otherContactId) {
        customer = other;
        contactId = otherContactId;
        origin.heardBy(null);
    }

    void moveTo(Project other) {
        project = other;
    }

    /** Whether the ticket is waiting for staff. The SLA clock runs only then. */
    boolean isWaitingForStaff() {
        return !isDeleted() && !fix.awaitsRelease() && (state == State.OPEN || state == State.AWAITING_APPROVAL);
    }

    void prioritize(Priority newPriority) {
        priority = newPriority;
    }

    void watchedBy(Stream<String> accountIds) {
        watcherIds = accountIds.distinct().toList();
    }

    void rate(Rating verdict) {
        rating = verdict;
    }

    void mergeInto(Ticket target) {
        mergedInto = target.number();
    }

    void setDeletedAt(@Nullable Instant when) {
        deletedAt = when;
    }

    void edited() {
        version++;
    }

    void assign(@Nullable String accountId) {
        assigneeId = accountId;
    }

    void link(@Nullable LinkedIssue reported) {
        boolean wasOpen = hasOpenIssue();
        issue = reported;
        if (wasOpen && !hasOpenIssue() && state == State.OPEN) {
            turn.cameBack();
        }
    }

    private boolean hasOpenIssue() {
        return issue != null && issue.state() == IssueState.OPEN;
    }

    public Turn turn() {
        return turn;
    }

    public Fix fix() {
        return fix;
    }

    void setStuck(@Nullable Stuck mark) {
        stuck = mark;
    }

    public @Nullable Stuck stuck() {
        return stuck;
    }

    /** Whether the running transaction has made it. */
    public boolean isJustMade() {
        return justMade;
    }

    void touch(Instant now) {
        updatedAt = now;
        turn.settle(state, hasOpenIssue() || fix.awaitedSince().isPresent(), now);
    }

    public boolean takesCustomerReplies(Instant now) {
        return !state.isFinished() || (state == State.RESOLVED && reopenUntil != null && now.isBefore(reopenUntil));
    }

    /** Whether it has no process: it is closed, or the first release imported it as resolved. */
    boolean hasNoProcess() {
        return state == State.CLOSED || (state == State.RESOLVED && reopenUntil == null);
    }

    public String path() {
        return "/tickets/" + number;
    }

    public String number() {
        return number;
    }

    public Project project() {
        return project;
    }

    public @Nullable Category category() {
        return filing.classification().at(Category.Level.CATEGORY);
    }

    public Origin origin() {
        return origin;
    }

    public Filing filing() {
        return filing;
    }

    public List<String> watcherIds() {
        return watcherIds;
    }

    public @Nullable String mergedInto() {
        return mergedInto;
    }

    public boolean isDeleted() {
        return deletedAt != null;
    }

    public boolean takesRating() {
        return state.isFinished() && rating == null && mergedInto == null;
    }

    @Nullable
    Rating rating() {
        return rating;
    }

    String contactId() {
        return contactId;
    }

    int version() {
        return version;
    }

    public Status status() {
        return status;
    }

    public State state() {
        return state;
    }

    public Priority priority() {
        return priority;
    }

    public String subject() {
        return subject;
    }

    public String description() {
        return description;
    }

    public Customer customer() {
        return customer;
    }

    public @Nullable String assigneeId() {
        return assigneeId;
    }

    public @Nullable String followsNumber() {
        return followsNumber;
    }

    public @Nullable Resolution resolution() {
        return resolution;
    }

    public @Nullable String resolutionNotes() {
        return resolutionNotes;
    }

    public @Nullable LinkedIssue issue() {
        return issue;
    }

    public @Nullable Instant firstResponseAt() {
        return firstResponseAt;
    }

    public @Nullable Instant resolvedAt() {
        return resolvedAt;
    }

    public @Nullable Instant reopenUntil() {
        return reopenUntil;
    }

    public @Nullable Instant closedAt() {
        return closedAt;
    }

    public Instant createdAt() {
        return createdAt;
    }

    public Instant updatedAt() {
        return updatedAt;
    }

    public boolean isAnonymous() {
        return anonymous;
    }

    public SlaClock sla() {
        return sla;
    }
}
