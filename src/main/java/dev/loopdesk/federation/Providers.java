package dev.loopdesk.federation;

import dev.loopdesk.identity.SingleSignOn;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Component;

/** An organization's providers: those its admins have added, and for the first one the operator's SAML. */
@Component
class Providers implements SingleSignOn {

    interface Store extends Repository<Provider, String> {
        Provider save(Provider provider);

        void delete(Provider provider);

        Optional<Provider> findById(String id);

        List<Provider> findAllByOrderById();
    }

    static final String SAML = "saml";

    private final Store store;
    private final Install install;
    private final OutsideIdentity.Store identities;

    Providers(Store store, Install install, OutsideIdentity.Store identities) {
        this.identities = identities;
        this.store = store;
        this.install = install;
        operatorsSaml();
    }

    List<Provider> all() {
        Optional<Provider> operators = operatorsSaml().filter(saml -> Organization.isInFirst());
        return Stream.concat(
                        operators.stream(),
                        store.findAllByOrderById().stream()
                                .filter(provider -> operators.isEmpty() || provider.kind() != Provider.Kind.SAML))
                .toList();
    }

    Optional<Provider> withSlug(String slug) {
        return all().stream().filter(provider -> provider.slug().equals(slug)).findFirst();
    }

    Provider forAdmin(Caller caller, String id) {
        caller.require(Role.ADMIN);
        return store.findById(id).orElseThrow(() -> Refused.notFound("provider"));
    }

    @Override
    public List<Offer> offers() {
        return all().stream()
                .filter(Provider::isEnabled)
                .map(provider -> new Offer(provider.name(), provider.path()))
                .toList();
    }

    @Override
    public Map<String, List<String>> providersLinkedTo(List<String> accountIds) {
        List<Provider> all = all();
        return identities.findByAccountIdInAndStanding(accountIds, OutsideIdentity.Standing.LINKED).stream()
                .collect(Collectors.groupingBy(
                        OutsideIdentity::accountId,
                        Collectors.flatMapping(
                                identity -> all.stream()
                                        .filter(provider -> provider.url().equals(identity.issuer()))
                                        .map(Provider::name),
                                Collectors.collectingAndThen(Collectors.toCollection(TreeSet::new), List::copyOf))));
    }

    @Override
    public boolean replacesLocalSignIn() {
        return withSlug(SAML).filter(Provider::isEnabled).isPresent();
    }

    private Optional<Provider> operatorsSaml() {
        if (!install.flag("SAML_ENABLED", false)) {
            return Optional.empty();
        }
        String url = install.text("SAML_METADATA_URL")
                .orElseThrow(() -> new CannotStart(
                        "SAML_ENABLED is set, but SAML_METADATA_URL is not.",
                        "Set it to the address of your provider's metadata."));
        var saml = new Provider(SAML, Provider.Kind.SAML, "SSO", url);
        saml.change(saml.name(), url, "", true, true);
        return Optional.of(saml);
    }
}
