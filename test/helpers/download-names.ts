// The names of downloads. The browser tests ask Chromium for the same.

type Case = [path: string, type: string, disposition: string | string[], name: string];

const BYTES = 'application/octet-stream';
const stated = (parameters, name, type = BYTES): Case => ['/u', type, `attachment; ${parameters}`, name];
const fromUrl = (path, type, name): Case => [path, type, 'attachment', name];

export const AS_CHROMIUM: Case[] = [
  stated('filename="=?UTF-8?B?4oKsLnR4dA==?="', '€.txt'),
  stated('filename==?UTF-8?Q?a_=E2=82=AC.txt?=', 'a €.txt'),
  stated('filename="=?utf-8?q?a?= =?iso-8859-1?q?=E9.txt?="', 'aé.txt'),
  stated('filename="=?gb2312?B?1tDOxC50eHQ=?="', '中文.txt'),
  stated('filename="=?ISO-2022-JP?B?GyRCRnwbKEI=?= =?ISO-2022-JP?B?GyRCS1wbKEIudHh0?="', '日本.txt'),
  stated('filename="=?utf-8?q?a%20b.txt?="', 'a%20b.txt'),
  stated('filename="=?nope?q?a.txt?="', 'u'),
  stated("filename*=Shift_JIS''%93%FA%96%7B.txt", '日本.txt'),
  stated("filename*=UTF-8''%FF.txt; filename=b.txt", 'b.txt'),
  stated("filename*=UTF-8''; filename=b.txt", 'b.txt'),
  stated('filename=a.txt; filename=b.txt', 'a.txt'),
  stated('filename=""; filename=b.txt', 'b.txt'),
  stated('filename=a.txt, attachment; filename=a.txt', 'a.txt'),
  stated('filename="a.txt", attachment; filename="a.txt"', 'a.txt'),
  stated('filename="a, inline.txt"', 'a, inline.txt'),
  stated('filename="a"b.txt"', 'a_b.txt'),
  stated('filename="a.txt', 'a.txt'),
  stated('filename=a+b.txt', 'a+b.txt'),
  stated('filename=a.php', 'a.php', 'application/pdf'),
  ['/u', BYTES, ['attachment; filename=a.txt', 'attachment; filename=a.txt'], 'a.txt'],
  fromUrl('/file.php?id=9', 'application/pdf', 'file.pdf'),
  fromUrl('/file.php', 'text/html', 'file.php'),
  fromUrl('/file.php', 'text/plain', 'file.php'),
  fromUrl('/file.php', BYTES, 'file.php'),
  fromUrl('/file.php', 'application/x-httpd-php', 'file.php'),
  fromUrl('/a.pdf;jsessionid=1', 'application/pdf', 'a.pdf'),
  fromUrl('/a.jpg', 'image/png', 'a.jpg'),
  fromUrl('/a.gz', 'text/html', 'a.gz'),
  fromUrl('/a.docx', 'application/zip', 'a.docx'),
  fromUrl('/a.7z', 'application/zip', 'a.7z'),
  fromUrl('/u', 'audio/mpeg', 'u.mp3'),
  fromUrl('/u', 'audio/ogg', 'u.ogg'),
  fromUrl('/u', 'audio/flac', 'u.flac'),
  fromUrl('/u', 'video/mp4', 'u.mp4'),
  fromUrl('/u', 'application/x-gzip', 'u.gz'),
  fromUrl('/u', 'application/postscript', 'u.ps'),
  fromUrl('/u', 'application/x-msdownload', 'u'),
];

/** Here Chromium fails the download, loses the name, or leaves the file without a fitting extension. */
export const UNLIKE_CHROMIUM: Case[] = [
  stated('filename*0=a%20; filename*2=.txt; filename*1="b"', 'a%20b.txt'),
  stated("filename*0*=utf-8''%E2%82; filename*1*=%AC; filename*2=.txt", '€.txt'),
  stated(`filename*="UTF-8''a%20b.txt"`, 'a b.txt'),
  stated("filename*=UTF-8''it's.txt", "it's.txt"),
  stated("filename*=nope''a.txt", 'a.txt'),
  stated('filename="=?utf-8?q?=E2=82?= =?utf-8?q?=AC.txt?="', '€.txt'),
  stated('filename="x =?utf-8?b?4oKs?=.txt"', 'x €.txt'),
  stated('filename="\xd6\xd0.csv"', '中.csv', 'text/csv; charset=gbk'),
  stated('filename=a,b.txt', 'a,b.txt'),
  stated('filename="a.txt" size=3', 'a.txt'),
  ['/u', BYTES, ['attachment', 'attachment; filename=a.txt', 'inline; filename=b.txt'], 'a.txt'],
  fromUrl('/Get.ASPX', 'application/zip', 'Get.zip'),
  fromUrl('/a.pdf.ashx', 'application/pdf', 'a.pdf'),
  fromUrl('/1706.03762v2', 'application/pdf', '1706.03762v2.pdf'),
  fromUrl('/u', 'video/quicktime', 'u.mov'),
  fromUrl('/u', 'image/jpg', 'u.jpg'),
  fromUrl('/u', 'application/vnd.api+json', 'u.json'),
];
