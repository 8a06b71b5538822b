package org.entente.participant.session.api;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.session.consent.SessionApprovals;
import org.entente.participant.session.run.SessionActor;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.FinishedRound;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/sessions")
@Tag(name = SessionController.TAG, description = "Propose, approve and follow training sessions.")
class SessionController {
    static final String TAG = "Sessions";
    static final String ID = "The session's id.";
    private static final int MAX_WAIT_SECONDS = 3600;

    private final SessionRegistry sessions;
    private final SessionApprovals approvals;
    private final SessionWatchers watchers;
    private final SessionViews views;

    @Schema(description = "What this site's stewards have to do.")
    record SessionInbox(
            @Schema(description = "The sessions that await this site's approval.", example = "2")
            int awaitingApproval) {}

    SessionController(
            SessionRegistry sessions, SessionApprovals approvals, SessionWatchers watchers, SessionViews views) {
        this.sessions = sessions;
        this.approvals = approvals;
        this.watchers = watchers;
        this.views = views;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(
            summary = "Propose a session",
            description = "Proposing is this site's approval, unless its rule stewardApproval is set."
                    + " Training begins when every member has approved.")
    ResponseEntity<SessionView> proposeSession(@RequestBody SessionSpec spec) {
        UUID id = approvals.propose(spec);
        return ResponseEntity.created(URI.create("/api/v1/sessions/" + id)).body(view(id));
    }

    @GetMapping
    @Operation(summary = "List the sessions", description = "Newest first.")
    Page<SessionView> listSessions(
            @RequestParam(required = false)
                    @Parameter(description = "Only sessions in these states.", example = "PROPOSED")
                    @Nullable
                    List<State> state,
            Paging paging) {
        Set<State> states = EnumSet.allOf(State.class);
        if (state != null && state.stream().anyMatch(Objects::nonNull)) {
            states.retainAll(state);
        }
        return paging.page(
                        sessions.before(paging.after(Long.MAX_VALUE), states, paging.limit()),
                        SessionStore.ListedSession::sequence)
                .map(listed -> views.of(listed.snapshot()));
    }

    @GetMapping("/inbox")
    @Operation(
            summary = "Count the sessions that await this site's approval",
            description = "It is answered from memory, so it may be polled.")
    SessionInbox getInbox() {
        return new SessionInbox((int) sessions.unfinished().stream()
                .filter(SessionActor::awaitsApprovalHere)
                .count());
    }

    @GetMapping("/{id}")
    @Operation(
            summary = "Show a session",
            description = "Its state, members and progress, and at the end its result or error.")
    SessionView getSession(
            @PathVariable @Parameter(description = ID) UUID id,
            @RequestParam(required = false)
                    @Parameter(
                            description = "Answer only when the session has ended, an online one has a new model, or so"
                                    + " many seconds have passed.",
                            schema =
                                    @Schema(
                                            type = "integer",
                                            format = "int32",
                                            minimum = "0",
                                            maximum = "" + MAX_WAIT_SECONDS,
                                            example = "30"))
                    @Nullable
                    String wait) {
        if (wait != null) {
            watchers.awaitEnd(id, patience(wait));
        }
        return view(id);
    }

    @PostMapping("/{id}/approve")
    @Operation(
            summary = "Approve a session",
            description =
                    "Consents to the exact spec, on the dataset's present rows. A refusal by this site's policy leaves"
                            + " the session PROPOSED, to be approved with another dataset or rejected.")
    SessionView approveSession(
            @PathVariable @Parameter(description = ID) UUID id,
            @RequestBody(required = false) @Nullable ApprovalRequest approval) {
        approvals.approve(id, requireNonNullElse(approval, ApprovalRequest.AS_PROPOSED)::consent);
        return view(id);
    }

    @PostMapping("/{id}/reject")
    @Operation(
            summary = "Reject a session",
            description = "Ends, at every member, a session that this site has not approved.")
    SessionView rejectSession(
            @PathVariable @Parameter(description = ID) UUID id,
            @RequestBody(required = false) @Nullable EndingRequest explanation) {
        approvals.reject(id, explanation == null ? null : explanation.checked());
        return view(id);
    }

    @PostMapping("/{id}/cancel")
    @Operation(
            summary = "Cancel a session",
            description = "Ends it at every member, also at one that is down now. Any member may cancel.")
    SessionView cancelSession(
            @PathVariable @Parameter(description = ID) UUID id,
            @RequestBody(required = false) @Nullable EndingRequest explanation) {
        approvals.cancel(id, explanation == null ? null : explanation.checked());
        return view(id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Delete an ended session",
            description = "At this site only, with its rounds and its disclosure report. Its models, its charge to the"
                    + " privacy budget and its audit entries stay.")
    void deleteSession(@PathVariable @Parameter(description = ID) UUID id) {
        sessions.delete(id, view(id).traffic().bytesSent());
    }

    @GetMapping("/{id}/rounds")
    @Operation(summary = "List a session's rounds", description = "Oldest first.")
    Page<FinishedRound> listRounds(@PathVariable @Parameter(description = ID) UUID id, Paging paging) {
        return paging.page(
                views.rounds(sessions.get(id).id(), paging.after(0), paging.limit()), FinishedRound::sequence);
    }

    private SessionView view(UUID id) {
        return views.of(sessions.get(id));
    }

    /** A number of seconds, or a duration written as the properties are, such as 2m. */
    private static Duration patience(String wait) {
        Duration patience;
        try {
            patience = DurationStyle.detectAndParse(wait, ChronoUnit.SECONDS);
        } catch (IllegalArgumentException e) {
            throw invalidWait();
        }
        if (patience.isNegative() || patience.compareTo(Duration.ofSeconds(MAX_WAIT_SECONDS)) > 0) {
            throw invalidWait();
        }
        return patience;
    }

    private static ApiException invalidWait() {
        return new ApiException(
                ProblemType.INVALID_REQUEST,
                "wait must be a whole number of seconds, from 0 to " + MAX_WAIT_SECONDS + ".");
    }
}
