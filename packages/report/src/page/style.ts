import { Html } from './html.js';

/** The colors are Okabe and Ito's, which color-blind readers can tell apart. */
export const STYLE = new Html(`
:root{color-scheme:light dark;--paper:#fff;--card:#f4f5f7;--ink:#1c1f23;--soft:#565e68;--rule:#d3d7dd;--blue:#0072b2;--green:#009e73;--amber:#e69f00;--red:#d55e00;--pink:#cc79a7}
@media(prefers-color-scheme:dark){:root{--paper:#15181c;--card:#20252b;--ink:#e7eaee;--soft:#a4adb8;--rule:#414952;--blue:#56b4e9;--red:#ff7a3d}}
*{box-sizing:border-box}
body{margin:0 auto;max-width:920px;padding:16px;background:var(--paper);color:var(--ink);font:16px/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
h1{font-size:1.5rem;line-height:1.2;margin:.6em 0 .3em}
h2{font-size:1.2rem;line-height:1.3;margin:1.8em 0 .5em}
a{color:var(--blue)}p{margin:.5em 0}ul{padding-left:1.2em}
.top{padding-left:1.5em}.top li{margin:.7em 0}.top a{font-weight:600}.top span{display:block}
section{overflow-x:auto;background:var(--card);border-radius:8px;padding:1px 16px 12px;margin:16px 0}
section h3{font-size:1.1rem;line-height:1.3;margin:.9em 0 .4em}
.soft,figcaption,th{color:var(--soft);font-size:.875rem}
table{border-collapse:collapse;width:100%;font-size:.9rem;margin:.5em 0}td,th{overflow-wrap:break-word}
th,td{text-align:left;vertical-align:top;padding:6px 12px 6px 0;border-bottom:1px solid var(--rule)}
summary,label{cursor:pointer;color:var(--blue);font-size:.9rem}
figure{margin:0 0 24px;container-type:inline-size}
.legend{list-style:none;padding:0;margin:0 0 4px;display:flex;flex-wrap:wrap;gap:0 14px;font-size:.85rem}
.legend svg{vertical-align:-2px}
.frame{border:1px solid var(--rule);border-radius:8px;overflow:auto;margin:4px 0}
.map{display:block;width:100%}
.map text{display:none;font-size:11px;fill:var(--ink);stroke:var(--paper);stroke-width:3;paint-order:stroke;pointer-events:none}
@container(width<760px){:not(:checked)+label+.frame text.phone{display:block}}
@container(width>=760px){:not(:checked)+label+.frame text.desk{display:block}}
:checked+label+.frame{max-height:80vh}:checked+label+.frame .map{width:2400px}:checked+label+.frame text.near{display:block}
.spare{stroke:var(--rule)}.dead{stroke:var(--soft);stroke-dasharray:1 4}.wired{stroke:var(--green);stroke-opacity:.5}
.route{stroke:var(--blue);stroke-width:1.3}.weak{stroke:var(--amber);stroke-width:2.5}.one-way{stroke:var(--pink);stroke-width:2;stroke-dasharray:5 3}
.node{fill:var(--blue)}.offline{fill:var(--soft);fill-opacity:.5}.unmapped{fill:var(--paper);stroke:var(--soft);stroke-width:1.5}.leaf{fill:var(--paper);stroke:var(--blue);stroke-width:1.5}
.lost{fill:var(--paper);stroke:var(--red);stroke-width:2}.critical{fill:var(--red)}.gateway{fill:var(--green);stroke:var(--ink);stroke-width:1.5}
circle:target{r:9px;stroke:var(--pink);stroke-width:22;stroke-opacity:.6;scroll-margin:40vh}
@media(max-width:600px){
thead{display:none}table,tbody,tr,td{display:block}tr{padding:6px 0;border-bottom:1px solid var(--rule)}td{border:0;padding:0;overflow-wrap:anywhere}
td:first-child{font-weight:600}td+td::before{content:attr(data-name) ": ";color:var(--soft)}
}`);
