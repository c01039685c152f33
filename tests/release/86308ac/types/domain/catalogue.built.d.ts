export declare const READINGS: {
    rp: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    rp1: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    rp2: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er1: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er2: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er3: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er4: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    er5: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    td: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
    wd: {
        family: string;
        upper: number[];
        lower: number[];
        paper: string;
    };
};
export declare const METRICS: {
    "hartle-thorne": {
        label: string;
        title: string;
        symbol: string;
        isStar: boolean;
        paper: string;
    };
    "johannsen-13": {
        label: string;
        title: string;
        symbol: string;
        isStar: boolean;
        paper: string;
    };
    "johannsen-22": {
        label: string;
        title: string;
        symbol: string;
        isStar: boolean;
        paper: string;
    };
    "kerr-newman": {
        label: string;
        title: string;
        symbol: string;
        isStar: boolean;
        paper: string;
    };
};
