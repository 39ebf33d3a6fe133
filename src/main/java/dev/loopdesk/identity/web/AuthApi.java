package dev.loopdesk.identity.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.identity.AccountLink;
import dev.loopdesk.identity.AccountLinks;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.LinkRequests;
import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.PasswordSignIn;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.keys.AccessTokens;
import dev.loopdesk.identity.keys.ApiTokens;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.security.SecurityRequirements;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/auth")
@Tag(name = "Signing in")
@SecurityRequirements
class AuthApi {

    record Refresh(String refreshToken) {}

    @Schema(name = "MfaAnswer")
    record Answer(
            String mfaToken,

            @Schema(description = "From the authenticator app, or a recovery code") @Nullable
            String code,

            @Schema(description = "Instead of a code: the JSON of a browser's PublicKeyCredential") @Nullable
            String passkey) {}

    /** Documents the two responses to a first factor: tokens, or a challenge for a second factor. */
    @Target(ElementType.METHOD)
    @Retention(RetentionPolicy.RUNTIME)
    @ApiResponse(
            responseCode = "200",
            description = "Signed in",
            content = @Content(schema = @Schema(implementation = ApiTokens.Issued.class)))
    @ApiResponse(
            responseCode = "202",
            description = "A second factor is needed",
            content = @Content(schema = @Schema(implementation = ApiTokens.Challenge.class)))
    @interface SignsIn {}

    private final PasswordSignIn passwordSignIn;
    private final SecondFactors factors;
    private final Passkeys passkeys;
    private final LinkRequests requests;
    private final AccountLinks links;
    private final ApiTokens tokens;
    private final AccessTokens access;

    AuthApi(
            PasswordSignIn passwordSignIn,
            SecondFactors factors,
            Passkeys passkeys,
            LinkRequests requests,
            AccountLinks links,
            ApiTokens tokens,
            AccessTokens access) {
        this.passwordSignIn = passwordSignIn;
        this.factors = factors;
        this.passkeys = passkeys;
        this.requests = requests;
        this.links = links;
        this.tokens = tokens;
        this.access = access;
    }

    @PostMapping("/login")
    @Operation(summary = "Sign in with a password")
    @SignsIn
    ResponseEntity<Object> login(@RequestBody PasswordSignIn.Credentials credentials, HttpServletRequest request) {
        return answer(passwordSignIn.withPassword(credentials, Client.of(request)));
    }

    @PostMapping("/mfa/verify")
    @Operation(summary = "Finish a sign-in with the second factor")
    ApiTokens.Issued verifySecondFactor(@RequestBody Answer answer) {
        String passkey = answer.passkey();
        return tokens.finish(
                required("mfa_token", answer.mfaToken()),
                caller -> passkey == null
                        ? factors.verify(caller, new SecondFactors.Code(answer.code()))
                        : passkeys.verify(caller, passkey));
    }

    @PostMapping("/refresh")
    @Operation(summary = "Trade a refresh token for new tokens", description = "Using one twice ends the sign-in.")
    ApiTokens.Issued refresh(@RequestBody Refresh request) {
        return tokens.refresh(required("refresh_token", request.refreshToken()));
    }

    @GetMapping("/jwks")
    @Operation(summary = "Read the public key of access tokens, as a JSON Web Key Set")
    JsonNode getPublicKeys() throws JsonProcessingException {
        return new ObjectMapper().readTree(access.publicKeys());
    }

    @PostMapping("/register")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Have a link mailed that makes an account")
    void register(@RequestBody LinkRequests.Input input, HttpServletRequest request) {
        requests.request(AccountLink.Purpose.REGISTRATION, input, Client.of(request));
    }

    @PostMapping("/password-reset")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Have a link mailed that sets a new password")
    void requestPasswordReset(@RequestBody LinkRequests.Input input, HttpServletRequest request) {
        requests.request(AccountLink.Purpose.PASSWORD_RESET, input, Client.of(request));
    }

    @PostMapping("/sign-in-link")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Have a link mailed that signs in")
    void requestSignInLink(@RequestBody LinkRequests.Input input, HttpServletRequest request) {
        requests.request(AccountLink.Purpose.SIGN_IN, input, Client.of(request));
    }

    @PostMapping("/link")
    @Operation(
            summary = "Use a mailed link",
            description = "An account that is made but needs approval answers 403 awaiting_approval.")
    @SignsIn
    ResponseEntity<Object> useLink(@RequestBody AccountLinks.Use use, HttpServletRequest request) {
        return answer(links.use(use, Client.of(request))
                .orElseThrow(() -> new Refused(
                        HttpStatus.FORBIDDEN, "awaiting_approval", "The account waits for an admin's approval.")));
    }

    private ResponseEntity<Object> answer(SignIn.Begun signIn) {
        ApiTokens.Outcome outcome = tokens.after(signIn);
        return ResponseEntity.status(outcome instanceof ApiTokens.Issued ? HttpStatus.OK : HttpStatus.ACCEPTED)
                .body(outcome);
    }

    private static String required(String field, @Nullable String typed) {
        var check = new FieldCheck();
        String token = check.line(field, typed, 200);
        check.done();
        return token;
    }
}
