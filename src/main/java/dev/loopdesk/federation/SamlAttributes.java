package dev.loopdesk.federation;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a person from an assertion's attributes, under the names that providers give them. */
record SamlAttributes(Map<String, List<String>> byName) {

    // ADFS's and Entra's names are URIs that end in these words. Shibboleth's and SimpleSAMLphp's are OIDs.
    private static final List<String> EMAIL =
            List.of("email", "emailaddress", "mail", "0.9.2342.19200300.100.1.3", "1.2.840.113549.1.9.1");
    private static final List<String> GIVEN_NAME = List.of("firstname", "first_name", "givenname", "2.5.4.42");
    private static final List<String> SURNAME = List.of("lastname", "last_name", "surname", "sn", "2.5.4.4");
    private static final List<String> FULL_NAME =
            List.of("displayname", "2.16.840.1.113730.3.1.241", "commonname", "cn", "2.5.4.3");
    private static final List<String> GROUPS = List.of(
            "group",
            "groups",
            "role",
            "roles",
            "memberof",
            "1.2.840.113556.1.2.102",
            "ismemberof",
            "1.3.6.1.4.1.5923.1.5.1.1",
            "edupersonentitlement",
            "1.3.6.1.4.1.5923.1.1.1.7",
            "edupersonaffiliation",
            "1.3.6.1.4.1.5923.1.1.1.1",
            "edupersonscopedaffiliation",
            "1.3.6.1.4.1.5923.1.1.1.9");

    /** Without a lasting NameID, as from ADFS by default, the address stands for the person. */
    Profile profile(@Nullable String sentNameId, boolean isTransient) {
        // Space around a value is the layout of the XML.
        String sent = requireNonNullElse(sentNameId, "").strip();
        String address = values(EMAIL).findFirst().orElse(sent);
        String nameId = isTransient || sent.isEmpty() ? address : sent;
        String addressAsId = OutsideIdentity.isAddress(nameId) ? nameId : "";
        // Entra sends an address as NameID, and beside it an id that is never given to anyone else.
        String objectId = first(List.of("objectidentifier"));
        String name = (first(GIVEN_NAME) + " " + first(SURNAME)).strip();
        return new Profile(
                addressAsId.isEmpty() || objectId.isEmpty() ? nameId : objectId,
                addressAsId,
                address,
                Profile.Proof.PRESENT,
                name.isEmpty() ? first(FULL_NAME) : name,
                values(GROUPS).toList(),
                List.of(),
                first(List.of("groups.link")).isEmpty() ? null : Profile.Gap.TOO_MANY_GROUPS,
                Stream.concat(
                                Stream.of(new Claim("NameID", sent)).filter(claim -> !sent.isEmpty()),
                                byName.entrySet().stream()
                                        .map(said -> new Claim(said.getKey(), String.join(", ", said.getValue()))))
                        .toList());
    }

    private String first(List<String> names) {
        return values(names).findFirst().orElse("");
    }

    private Stream<String> values(List<String> names) {
        return names.stream()
                .flatMap(name -> byName.entrySet().stream()
                        .filter(attribute ->
                                attribute.getKey().replaceFirst(".*[/:]", "").equalsIgnoreCase(name))
                        .sorted(Map.Entry.comparingByKey()))
                .flatMap(attribute -> attribute.getValue().stream())
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }
}
