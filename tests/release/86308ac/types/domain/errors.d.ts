export type ErrorCode = "malformed" | "ambiguous" | "out-of-range" | "out-of-order" | "insufficient" | "inside-isco" | "unsupported-file" | "too-large" | "no-webassembly";
/** Input that cannot be used. `field` names the input or option, and `message` starts with it. */
export declare class PrecessError extends Error {
    readonly name = "PrecessError";
    readonly code: ErrorCode;
    readonly field: string;
    /** The message without the field's name, for showing beside the field. */
    readonly reason: string;
    constructor(code: ErrorCode, field: string, label: string, reason: string);
}
/** Runs `read`, and returns a PrecessError instead of throwing it. */
export declare function attempt<T>(read: () => T): T | PrecessError;
/** Passes a PrecessError on as a value, so that one bad file does not stop the others. */
export declare const orProblem: <T>(work: Promise<T>) => Promise<T | PrecessError>;
