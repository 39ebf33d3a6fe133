package dev.loopdesk.identity;

import jakarta.persistence.Embeddable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An account's second factors, and the recovery codes that stand in for them. */
@Embeddable
class Factors {

    private @Nullable String sealedTotp;

    /** Shown to its owner, but not yet confirmed with a code. */
    private @Nullable String sealedNewTotp;

    private long lastTotpStep;
    private int passkeyCount;

    /** Keyed hashes of the unused recovery codes. */
    private List<String> recoveryCodes = List.of();

    private boolean enrolmentOffered;

    boolean isEnrolled() {
        return count() > 0;
    }

    int count() {
        return passkeyCount + (sealedTotp == null ? 0 : 1);
    }

    Optional<String> sealedTotp() {
        return Optional.ofNullable(sealedTotp);
    }

    Optional<String> sealedNewTotp() {
        return Optional.ofNullable(sealedNewTotp);
    }

    void proposeTotp(String sealed) {
        sealedNewTotp = sealed;
    }

    void confirmTotp(long step) {
        sealedTotp = sealedNewTotp;
        sealedNewTotp = null;
        lastTotpStep = step;
    }

    void removeTotp() {
        sealedTotp = null;
        dropCodesWithLastFactor();
    }

    /** False for the code that was used last, and for any older one. */
    boolean spendTotpStep(long step) {
        boolean fresh = step > lastTotpStep;
        lastTotpStep = Math.max(step, lastTotpStep);
        return fresh;
    }

    int passkeyCount() {
        return passkeyCount;
    }

    void countPasskeys(int count) {
        passkeyCount = count;
        dropCodesWithLastFactor();
    }

    int recoveryCodesLeft() {
        return recoveryCodes.size();
    }

    void replaceRecoveryCodes(List<String> hashes) {
        recoveryCodes = hashes;
    }

    boolean spendRecoveryCode(String hash) {
        boolean known = recoveryCodes.contains(hash);
        recoveryCodes =
                recoveryCodes.stream().filter(other -> !other.equals(hash)).toList();
        return known;
    }

    /** Whether to suggest adding a second factor. True the first time only, and only for an account without one. */
    boolean offerEnrolment() {
        boolean first = !enrolmentOffered && !isEnrolled();
        enrolmentOffered = true;
        return first;
    }

    void clear() {
        sealedTotp = null;
        sealedNewTotp = null;
        enrolmentOffered = false;
        countPasskeys(0);
    }

    private void dropCodesWithLastFactor() {
        if (!isEnrolled()) {
            recoveryCodes = List.of();
        }
    }
}
