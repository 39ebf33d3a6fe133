package dev.loopdesk.federation.web;

import dev.loopdesk.federation.ProgramSignIn;
import dev.loopdesk.federation.ProviderSignIn;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.keys.ApiTokens;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.security.SecurityRequirements;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/auth/sso")
@Tag(name = "Signing in")
@SecurityRequirements
class ProgramSignInApi {

    private final ProviderSignIn providers;
    private final ProgramSignIn programs;
    private final TripCookie cookie;

    ProgramSignInApi(ProviderSignIn providers, ProgramSignIn programs, TripCookie cookie) {
        this.providers = providers;
        this.programs = programs;
        this.cookie = cookie;
    }

    @GetMapping("/{slug}")
    @Operation(
            summary = "Begin single sign-on for an API client",
            description =
                    "Open it in a browser, which ends at the redirect URI with a code or an error, and the state.")
    @ApiResponse(responseCode = "303", description = "On to the provider")
    ResponseEntity<Void> startSingleSignOn(
            @PathVariable String slug,
            @RequestParam("redirect_uri") String redirectUri,
            @RequestParam("code_challenge") String challenge,
            @RequestParam(name = "code_challenge_method", defaultValue = "S256") String method,
            @RequestParam(defaultValue = "") String state,
            HttpServletRequest request) {
        return cookie.sendAway(providers.startForProgram(
                slug, new ProgramSignIn.Request(redirectUri, challenge, method, state), Client.of(request)));
    }

    @PostMapping
    @Operation(summary = "Trade the code of a single sign-on for tokens")
    @ApiResponse(
            responseCode = "200",
            description = "Signed in",
            content = @Content(schema = @Schema(implementation = ApiTokens.Issued.class)))
    @ApiResponse(
            responseCode = "202",
            description = "A second factor is needed",
            content = @Content(schema = @Schema(implementation = ApiTokens.Challenge.class)))
    ResponseEntity<Object> finishSingleSignOn(@RequestBody ProgramSignIn.Exchange exchange) {
        ApiTokens.Outcome outcome = programs.exchange(exchange);
        return ResponseEntity.status(outcome instanceof ApiTokens.Issued ? HttpStatus.OK : HttpStatus.ACCEPTED)
                .body(outcome);
    }
}
