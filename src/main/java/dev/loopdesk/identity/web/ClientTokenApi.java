package dev.loopdesk.identity.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.loopdesk.identity.keys.ApiTokens;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.platform.web.Problem;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.security.SecurityRequirements;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.web.authentication.www.BasicAuthenticationConverter;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** OAuth 2's token endpoint. It takes the standard's form and Basic header as well as JSON. */
@RestController
@RequestMapping("/api/v1/auth/token")
@Tag(name = "Signing in")
class ClientTokenApi {

    @Schema(name = "ClientCredentials")
    record Grant(
            @Schema(example = "client_credentials") @Nullable
            String grantType,

            @Schema(description = "An API key's id") @Nullable
            String clientId,

            @Schema(description = "The key") @Nullable String clientSecret,

            @Schema(description = "read or write, for a token that may do less than the key") @Nullable
            String scope) {}

    /** A problem that also has the field in which OAuth libraries look. */
    record Fault(@JsonUnwrapped Problem problem, String error) {}

    private final ApiTokens tokens;
    private final Site site;

    ClientTokenApi(ApiTokens tokens, Site site) {
        this.tokens = tokens;
        this.site = site;
    }

    @PostMapping
    @Operation(summary = "Trade an API key for an access token (client credentials)")
    @SecurityRequirements
    ApiTokens.ForClient getClientToken(@RequestBody Grant grant, HttpServletRequest request) {
        if (!requireNonNullElse(grant.grantType(), "client_credentials").equals("client_credentials")) {
            throw new Refused(
                    HttpStatus.BAD_REQUEST, "unsupported_grant_type", "The only grant is client_credentials.");
        }
        Grant client = basicIn(request).orElse(grant);
        return tokens.forClient(
                        requireNonNullElse(client.clientId(), ""),
                        requireNonNullElse(client.clientSecret(), ""),
                        grant.scope(),
                        request.getRemoteAddr())
                .orElseThrow(() -> new Refused(
                        HttpStatus.UNAUTHORIZED,
                        "invalid_client",
                        "The client's id or secret is wrong, expired or not allowed from here."));
    }

    @PostMapping(consumes = MediaType.APPLICATION_FORM_URLENCODED_VALUE)
    @Hidden
    ApiTokens.ForClient getClientTokenByForm(Form form, HttpServletRequest request) {
        return getClientToken(form.as(Grant.class), request);
    }

    @ExceptionHandler
    ResponseEntity<Fault> refuse(Refused refusal) {
        return ResponseEntity.status(refusal.status())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(new Fault(Problem.of(refusal, site), refusal.code()));
    }

    private static Optional<Grant> basicIn(HttpServletRequest request) {
        try {
            return Optional.ofNullable(new BasicAuthenticationConverter().convert(request))
                    .map(basic -> new Grant(
                            null, basic.getName(), basic.getCredentials().toString(), null));
        } catch (BadCredentialsException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
