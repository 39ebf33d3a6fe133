package dev.loopdesk.inbox;

import dev.loopdesk.identity.People;
import dev.loopdesk.identity.Person;
import dev.loopdesk.notification.DeliveryFeedback;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.MailIntake;
import dev.loopdesk.ticket.Ticket;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Works out in what capacity someone writes to a ticket by mail, and so who may read what they wrote. */
@Component
class SenderRoles {

    private final People people;

    SenderRoles(People people) {
        this.people = people;
    }

    /** {@code toTheDesk} is false if the mail is addressed to others and the desk is only in copy. */
    MailIntake.Writer of(
            Customer from,
            Ticket ticket,
            List<DeliveryFeedback.SentMail> answered,
            List<String> others,
            boolean toTheDesk) {
        List<DeliveryFeedback.SentMail> ours = answered.stream()
                .filter(sent -> sent.ticketNumber().equals(ticket.number()))
                .toList();
        String customer = Optional.ofNullable(ticket.customer().id())
                .flatMap(people::withId)
                .map(Person::email)
                .orElse(ticket.customer().email());
        boolean customerHasIt = Stream.concat(Stream.of(from.email()), others.stream())
                .anyMatch(address -> address.equals(customer)
                        || address.equals(ticket.customer().email()));
        // Staff rights take both: a signed trace of a mail that was sent to that person, and their address as sender.
        DeliveryFeedback.StaffNotice notice = ours.stream()
                .filter(sent -> sent.recipient().equals(from.email()))
                .findFirst()
                .map(DeliveryFeedback.SentMail::notice)
                .orElse(null);
        Optional<Person> colleague = Optional.ofNullable(notice)
                .map(DeliveryFeedback.StaffNotice::staffId)
                .flatMap(people::withId)
                .filter(Person::worksTickets);
        if (notice != null && colleague.isPresent()) {
            Person person = colleague.get();
            return new MailIntake.Writer(
                    new Caller(person.id(), person.name(), person.email(), person.role(), null, null),
                    !notice.aboutReply() || !(toTheDesk || customerHasIt));
        }
        boolean answersStaffNotice = ours.stream().anyMatch(sent -> sent.notice() != null);
        boolean fromStaffAddress = people.withEmail(from.email())
                .filter(person -> person.role().includes(Role.STAFF))
                .isPresent();
        boolean isCustomer = from.email().equals(customer)
                || from.email().equals(ticket.customer().email());
        return new MailIntake.Writer(null, !isCustomer && (answersStaffNotice || (fromStaffAddress && !customerHasIt)));
    }
}
