package dev.loopdesk.federation;

import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.FederatedSignIn;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.team.TeamAdmin;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Turns what a provider has said into an account, for real or as a trial. */
@Component
class Admission {

    /** {@code caveat} is set if a new account may have a lower role than its groups would give. */
    record Admitted(SignIn.Begun signIn, @Nullable String caveat) {}

    record Match(Person person, boolean isNew, @Nullable String caveat) {}

    private final AccountLinking linking;
    private final Directory directory;
    private final GroupMappings mappings;
    private final GroupMappings.Store allMappings;
    private final FederatedSignIn federatedSignIn;
    private final TeamAdmin teams;
    private final Transactions transactions;

    Admission(
            AccountLinking linking,
            Directory directory,
            GroupMappings mappings,
            GroupMappings.Store allMappings,
            FederatedSignIn federatedSignIn,
            TeamAdmin teams,
            Transactions transactions) {
        this.linking = linking;
        this.directory = directory;
        this.mappings = mappings;
        this.allMappings = allMappings;
        this.federatedSignIn = federatedSignIn;
        this.teams = teams;
        this.transactions = transactions;
    }

    Admitted admit(Provider provider, Profile profile, Client client) {
        VerifiedProfile verified = verify(provider, profile);
        String name = nameIn(profile);
        return transactions
                .call(() -> match(verified, profile)
                        .map(match -> new Admitted(
                                federatedSignIn.admit(
                                        match.person().id(),
                                        name.isEmpty() ? null : name,
                                        verified.vouchedEmail(),
                                        client),
                                match.caveat())))
                .orElseThrow(() -> refusalOf(verified, profile));
    }

    /** Takes the steps of {@link #admit}, and leaves nothing behind. */
    Match foresee(Provider provider, Profile profile, Client client) {
        VerifiedProfile verified = verify(provider, profile);
        return transactions.tryApart(() -> {
            Match match = match(verified, profile).orElseThrow(() -> refusalOf(verified, profile));
            federatedSignIn.admit(match.person().id(), null, null, client);
            return match;
        });
    }

    /** Entra vouches for no address unless it is set up to, but it has vouched for the accounts that it provisioned. */
    private VerifiedProfile verify(Provider provider, Profile profile) {
        VerifiedProfile asSaid = VerifiedProfile.of(provider, profile);
        return asSaid.vouched()
                ? asSaid
                : directory
                        .accountKnownAs(profile.directoryNames())
                        .map(person -> VerifiedProfile.of(provider, profile.vouchedFor(person.email())))
                        .orElse(asSaid);
    }

    private Optional<Match> match(VerifiedProfile verified, Profile profile) {
        var created = new AtomicBoolean();
        return linking.accountOf(verified, email -> {
                    created.set(true);
                    return welcome(verified.provider(), profile, email);
                })
                .map(person -> new Match(
                        person,
                        created.get(),
                        created.get() && person.role() == Role.USER
                                ? gapInGroups(verified.provider(), profile)
                                        .map(Profile.Gap::cause)
                                        .orElse(null)
                                : null));
    }

    private Person welcome(Provider provider, Profile profile, String email) {
        // Only the first sign-in sets the role, so it must not be set from half an answer.
        gapInGroups(provider, profile).filter(Profile.Gap::passing).ifPresent(gap -> {
            throw failure(gap);
        });
        List<GroupMapping.View> matching = mappings.matching(provider.slug(), profile.groups());
        String name = nameIn(profile);
        Person person =
                federatedSignIn.accountFor(email, name.isEmpty() ? email : name, GroupMappings.highestIn(matching));
        matching.stream()
                .map(GroupMapping.View::groupId)
                .filter(Objects::nonNull)
                .forEach(group -> teams.setMember(group, person.id(), true));
        return person;
    }

    private Optional<Profile.Gap> gapInGroups(Provider provider, Profile profile) {
        return Optional.ofNullable(profile.gap()).filter(gap -> allMappings.existsBySource(provider.slug()));
    }

    private static Refused refusalOf(VerifiedProfile verified, Profile profile) {
        Profile.Gap gap = profile.gap();
        return verified.email() == null && gap != null && gap.passing()
                ? failure(gap)
                : AccountLinking.refusalOf(verified, profile);
    }

    private static Refused failure(Profile.Gap gap) {
        return new Refused(HttpStatus.BAD_GATEWAY, "provider_failed", gap.cause());
    }

    private static String nameIn(Profile profile) {
        return Text.line(Text.storable(profile.name(), 100));
    }
}
