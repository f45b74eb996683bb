/**
 * The preset dictionary of DEFLATE in version-1 links: text that they are likely to repeat. It
 * supplies no defaults. Changing a single character of it would break every link ever made.
 */
export const LINK_DICTIONARY = new TextEncoder().encode(
  [
    '"files":[{"id":"","text":"Date,","base64":"{"kind":"files","files":[{"name":".csv","id":"',
    '"url":"https://","checksum":"bootstrap":{"seed":1,"count":1000}',
    '"presentation":{"title":"","task":"","controls":{"data":"locked","goal":"hidden","limits":',
    '"beta":"alpha":"view":"oneView":true,"embedded":true}',
    '"european-indices","swiss-pension","swiss-sectors","seattle-rainfall","kind":"values"',
    '"best-return","varLimit":"least-probability","lossLimit":"typed-weights":"gap":"absGap":',
    '"lessons":{"id":"","student":"","positions":[],"tried":[],"weights":[]}',
    '"table1":{"size":"quick","mipSeconds":5}',
    '"explore":{"study":"alpha","timeLimit":5,"share":0.5,"rows":"last"}',
    '"compare":{"methods":["auto","simplicial-linear","simplicial-kelley","outer-approximation",',
    '"convex","cvar","mip","equal-weight"],"timeLimit":10}',
    '"watch":{"search":"weights","shown":3,"assets":[],"keepsLimits":false,"localSearch":false,',
    '"step":0}',
    '"model":{"text":"# The \\nmaximize mean(\\nminimize norm(\\nsubject to\\n  0 <= variance(',
    ' >= 0\\nwith probability 0.9\\n  ',
    '"minWeight":0,"maxWeight":1,"assets":[],"groups":[]',
    '{"kind":"generator","spec":{"seed":1,"count":1000,"correlation":0,"assets":[{"name":"A1",',
    '"distribution":{"kind":"cauchy","location":0,"scale":2}},{"name":"A2","distribution":',
    '{"kind":"uniform","low":-12.5,"high":12.5}},{"kind":"normal","mean":0,"deviation":5}},',
    '{"kind":"student-t","location":0,"scale":3,"degrees":4}},',
    '{"kind":"default","probability":0.04,"loss":60,"otherwise":-3}}]}}',
    '{"state":{"view":"solve","source":{"kind":"example","id":"paper","choices":{}},"settings":',
    '{"beta":0.95,"alpha":0,"mandate":{"minWeight":0,"maxWeight":0.49,"minReturn":1.2,"assets":',
    '[{"name":"A1","expectedReturn":1.25},{"name":"A2","expectedReturn":1.1},{"name":"A3",',
    '"expectedReturn":1.25},{"name":"A4","expectedReturn":1.1},{"name":"A5","expectedReturn":1.25}',
    '],"groups":[],"constraints":"","goal":{"kind":"least-var"}},"search":{"method":"auto",',
    '"timeLimit":60}},"views":{}}}',
  ].join(''),
);
